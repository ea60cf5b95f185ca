import { parentPort, workerData } from "node:worker_threads";
import { type SegmentJob, segmentPrinter } from "./view-segment.js";

const print = segmentPrinter(workerData as SegmentJob);

parentPort!.on("message", (bytes: Uint8Array) => parentPort!.postMessage(print({ bytes, isClosed: true })));
