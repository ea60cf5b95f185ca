import { basename } from "node:path";

/** Of Log4j 2's `.properties` files, those that are left out hold its system settings, and no configuration. */
const LOG4J_WITHOUT_XML = /^log4j2(?!\.(?:component|system|StatusLogger|simplelog)\.).*\.(?:properties|ya?ml|jso?n)$/i;
const APPLICATION = /^application.*\.(?:properties|ya?ml)$/;

/** A Log4j 2 configuration in properties, YAML or JSON. */
export const isLog4jWithoutXml = (path: string): boolean => LOG4J_WITHOUT_XML.test(basename(path));

/** Spring Boot's or Quarkus's own settings, of which logging is one part. */
export const isApplicationFile = (path: string): boolean => APPLICATION.test(basename(path));
