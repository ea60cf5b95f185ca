// The search engines that the tests run: the servers that their makers publish on Maven Central for integration tests.
import fs from "node:fs";
import path from "node:path";
import { cacheFolder } from "./cache.mjs";
import { DEPENDENCY_PLUGIN, maven, withDownloadLock } from "./maven.mjs";
import { SetupError } from "./shell.mjs";

/** Both run on Java 17. OpenSearch's server comes without security and telemetry, and Elasticsearch's has them turned off. */
const ENGINES = {
  opensearch: {
    version: "2.19.4",
    variablePrefix: "OPENSEARCH",
    settings: {},
    firstNodesSetting: "cluster.initial_cluster_manager_nodes",
  },
  elasticsearch: {
    version: "8.17.4",
    variablePrefix: "ES",
    settings: {
      "xpack.security.enabled": false,
      "telemetry.metrics.enabled": false,
      "telemetry.tracing.enabled": false,
    },
    firstNodesSetting: "cluster.initial_master_nodes",
  },
};

/** Downloads the engine that LOGWRIGHT_TEST_ENGINE names, or else OpenSearch, unless that was done before. */
export function installEngine(name = process.env.LOGWRIGHT_TEST_ENGINE || "opensearch") {
  if (!Object.hasOwn(ENGINES, name))
    throw new SetupError(`LOGWRIGHT_TEST_ENGINE must be ${Object.keys(ENGINES).join(" or ")}`);
  const { version } = ENGINES[name];
  const zip = path.join(cacheFolder, "engines", `${name}-${version}.zip`);
  if (!fs.existsSync(zip))
    withDownloadLock(() => {
      if (!fs.existsSync(zip)) download(`org.${name}.distribution.integ-test-zip:${name}:${version}:zip`, zip);
    });
  return { name, zip, ...ENGINES[name] };
}

/** Through a folder of its own, so that half a zip is never taken for a whole one. */
function download(coordinates, zip) {
  console.error(`Fetching ${path.basename(zip)} with Maven (first time only)`);
  fs.mkdirSync(path.dirname(zip), { recursive: true });
  const folder = fs.mkdtempSync(path.join(path.dirname(zip), "download-"));
  try {
    maven(folder, [`${DEPENDENCY_PLUGIN}:copy`, `-Dartifact=${coordinates}`, `-DoutputDirectory=${folder}`]);
    fs.renameSync(path.join(folder, path.basename(zip)), zip);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
