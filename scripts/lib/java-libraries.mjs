// Every Java library that the tests run, and its version. A name without a version number is the current release.
const SLF4J_1 = "1.7.36";
const SLF4J = "2.0.20";
const LOG4J = "2.26.1";
const KOTLIN = "2.4.21";
const BOOT = "4.2.0";

const slf4j = `org.slf4j:slf4j-api:${SLF4J}`;
const boot = (name) => `org.springframework.boot:${name}:${BOOT}`;
const log4j = (version) => [
  `org.apache.logging.log4j:log4j-api:${version}`,
  `org.apache.logging.log4j:log4j-core:${version}`,
];

/** Maven coordinates by name. Maven adds what they depend on. */
export const LIBRARIES = {
  // Backends, each with the API that it serves.
  simple: [slf4j, `org.slf4j:slf4j-simple:${SLF4J}`],
  "simple-1.7": [`org.slf4j:slf4j-api:${SLF4J_1}`, `org.slf4j:slf4j-simple:${SLF4J_1}`],
  logback: [slf4j, "ch.qos.logback:logback-classic:1.6.8"],
  "logback-1.2": [`org.slf4j:slf4j-api:${SLF4J_1}`, "ch.qos.logback:logback-classic:1.2.13"],
  log4j2: log4j(LOG4J),
  // With what it needs for YAML, JSON and asynchronous loggers.
  "log4j2-full": [
    ...log4j(LOG4J),
    "com.fasterxml.jackson.dataformat:jackson-dataformat-yaml:2.23.0",
    "com.lmax:disruptor:4.0.0",
  ],
  "log4j2-2.19": log4j("2.19.0"),
  "log4j2-slf4j": [slf4j, ...log4j(LOG4J), `org.apache.logging.log4j:log4j-slf4j2-impl:${LOG4J}`],

  // Spring Boot with each of its logging starters.
  "boot-logback": [boot("spring-boot"), boot("spring-boot-starter-logging")],
  "boot-log4j2": [boot("spring-boot"), boot("spring-boot-starter-log4j2")],

  // APIs. Name a backend before them, since the first jar on a class path wins.
  slf4j: [slf4j],
  "slf4j-1.7": [`org.slf4j:slf4j-api:${SLF4J_1}`],
  "commons-logging": ["commons-logging:commons-logging:1.4.0"],
  flogger: ["com.google.flogger:flogger:0.9", "com.google.flogger:flogger-system-backend:0.9"],
  "jboss-logging": ["org.jboss.logging:jboss-logging:3.6.3.Final"],
  "kotlin-logging": ["io.github.oshai:kotlin-logging-jvm:8.0.7"],
  "kotlin-logging-7": ["io.github.oshai:kotlin-logging-jvm:7.0.14"],
  pl4j: ["io.github.ludovicianul:pretty-logger:1.16"],

  // Those whose signatures the analyzer knows.
  "common-apis": [
    "com.fasterxml.jackson.core:jackson-databind:2.23.0",
    "io.netty:netty-transport:4.2.21.Final",
    "io.projectreactor:reactor-core:3.9.0",
    "io.smallrye.reactive:mutiny:3.3.0",
    "io.vertx:vertx-core:5.2.3",
    "jakarta.jms:jakarta.jms-api:3.1.0",
    "jakarta.servlet:jakarta.servlet-api:6.1.0",
    "org.apache.commons:commons-lang3:3.22.0",
    "org.apache.kafka:kafka-clients:4.4.0",
    "org.springframework:spring-web:7.1.0",
  ],

  // What reads application files.
  snakeyaml: ["org.yaml:snakeyaml:2.7"],
  "quarkus-3.37": ["io.quarkus:quarkus-core:3.37.4", "io.quarkus:quarkus-config-yaml:3.37.4"],

  jansi: ["org.fusesource.jansi:jansi:2.4.3"],
  lombok: ["org.projectlombok:lombok:1.18.48"],
  kotlin: [`org.jetbrains.kotlin:kotlin-stdlib:${KOTLIN}`],
  "kotlin-compiler": [`org.jetbrains.kotlin:kotlin-compiler:${KOTLIN}`],
};
