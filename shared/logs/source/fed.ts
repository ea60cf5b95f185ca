import type { OutputStream } from "../../util/process/command.js";
import { LogReader } from "../parse/reader.js";
import { Tables } from "../parse/tables.js";
import { asBuffer, createDecoder } from "./decode.js";
import type { PartOptions } from "./part.js";
import type { Source } from "./source.js";

/** A program's output. Each of the functions resolves once what it brought has been taken from `batches`. */
export interface FedSource {
  readonly batches: Source;
  write(stream: OutputStream, bytes: Uint8Array): Promise<void>;
  end(): Promise<void>;
}

type FedOptions = Partial<Pick<PartOptions, "patterns" | "columns" | "encoding" | "origin" | "tables">>;

interface Step {
  readonly streams: readonly OutputStream[];
  readonly act: (reader: LogReader) => void;
  readonly isLast: boolean;
  readonly resolve: () => void;
}

const BOTH = ["stdout", "stderr"] as const;
/** Milliseconds for which a line may wait for those after it to tell its format. */
const PATIENCE = 50;
/** Milliseconds of silence after which the last record is taken to be whole. */
const IDLE = 150;

export function createFedSource(
  { patterns, columns, encoding, origin, tables = new Tables() }: FedOptions,
  onNotice?: (message: string) => void,
): FedSource {
  const options = { patterns, columns, origin, tables };
  const readers = { stdout: new LogReader(options), stderr: new LogReader(options) };
  const decoders = { stdout: createDecoder(encoding, "program"), stderr: createDecoder(encoding, "program") };
  const steps: Step[] = [];
  let wake = (): void => {};
  let hasEnded = false;
  let impatience: NodeJS.Timeout | undefined;
  let silence: NodeJS.Timeout | undefined;
  let lastStream: OutputStream | undefined;

  function add(streams: Step["streams"], act: Step["act"], isLast = false): Promise<void> {
    if (hasEnded) return Promise.resolve();
    hasEnded = isLast;
    return new Promise((resolve) => {
      steps.push({ streams, act, isLast, resolve });
      wake();
    });
  }

  async function* batches(): Source {
    for (let isLast = false; !isLast;) {
      if (steps.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      const step = steps.shift()!;
      for (const stream of step.streams) {
        step.act(readers[stream]);
        for (const doubt of readers[stream].takeDoubts()) onNotice?.(`the output: ${doubt}`);
        const block = readers[stream].take();
        if (block) yield { block, done: 1, isCaughtUp: true };
      }
      ({ isLast } = step);
      step.resolve();
    }
  }

  function catchUp(): void {
    impatience = undefined;
    void add(BOTH, (reader) => reader.catchUp());
  }

  return {
    batches: batches(),
    write(stream, bytes) {
      // What the other stream said came first.
      if (lastStream && lastStream !== stream) void add([lastStream], (reader) => reader.catchUp());
      lastStream = stream;
      impatience ??= setTimeout(catchUp, PATIENCE).unref();
      silence = silence?.refresh() ?? setTimeout(() => void add(BOTH, (reader) => reader.flush()), IDLE).unref();
      return add([stream], (reader) => reader.push(decoders[stream].write(asBuffer(bytes), true).bytes));
    },
    end() {
      clearTimeout(impatience);
      clearTimeout(silence);
      for (const stream of BOTH) void add([stream], (reader) => reader.push(decoders[stream].end().bytes));
      return add(BOTH, (reader) => reader.end(), true);
    },
  };
}
