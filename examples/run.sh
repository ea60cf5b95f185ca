#!/bin/sh
# Compiles and runs the shop: with Debian's jars if they are installed, else with Maven.
set -e
cd "$(dirname "$0")"
jars=/usr/share/java

if command -v javac >/dev/null && [ -f $jars/logback-classic.jar ] && [ -f $jars/slf4j-api.jar ]; then
  libraries=$jars/slf4j-api.jar:$jars/logback-classic.jar:$jars/logback-core.jar
  javac -encoding UTF-8 -cp $libraries -d target/classes src/main/java/com/example/shop/*.java
  exec java -cp src/main/resources:target/classes:$libraries com.example.shop.Shop "$@"
elif command -v mvn >/dev/null; then
  exec mvn --quiet compile exec:java -Dexec.args="$*"
fi
echo "The shop needs Maven, or a JDK with Debian's liblogback-java. logs/shop.log shows what it prints." >&2
exit 127
