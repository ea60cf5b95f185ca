import quickselect from "quickselect";
import type { Collector, Room } from "./collector.js";
import type { Measure } from "./measure.js";

/** An approximate percentile is within this share of the true one. */
export const PERCENTILE_ERROR = 0.005;
/** Buckets are a little narrower than the error allows, which leaves room to round their values. */
const RATIO = 1.009;
const DIGITS = 5;
const LOG_RATIO = Math.log(RATIO);
/** Above the bucket of any double's size, so that the numbers of buckets have the signs and the order of their values. */
const SHIFT = 100_000;

const bucketOf = (value: number): number =>
  value === 0 ? 0 : Math.sign(value) * (SHIFT + Math.ceil(Math.log(Math.abs(value)) / LOG_RATIO));

const middleOf = (bucket: number): number =>
  Math.sign(bucket) *
  Number((RATIO ** (Math.abs(bucket) - SHIFT - 1) * ((2 * RATIO) / (1 + RATIO))).toPrecision(DIGITS));

/** Nearest-rank percentiles. It keeps the numbers while there is room, and then counts in buckets that grow by a ratio (DDSketch). */
export class Percentiles implements Collector<number> {
  #count = 0;
  #numbers: number[] = [];
  #buckets: Map<number, number> | undefined;
  /** Instants are far from zero and near each other, so their buckets are of the distance from the first. */
  #origin = 0;

  constructor(readonly isOfTimes = false) {}

  get isApproximate(): boolean {
    return this.#buckets !== undefined;
  }

  add(value: number, room: Room): void {
    this.#count++;
    if (this.#buckets) return this.#addToBucket(value);
    this.#numbers.push(value);
    if (--room.numbers >= 0 || this.#count <= room.alwaysExact) return;
    this.#buckets = new Map();
    if (this.isOfTimes) this.#origin = this.#numbers[0]!;
    for (const each of this.#numbers) this.#addToBucket(each);
    room.numbers += this.#count;
    this.#numbers = [];
  }

  #addToBucket(value: number): void {
    const bucket = bucketOf(value - this.#origin);
    this.#buckets!.set(bucket, (this.#buckets!.get(bucket) ?? 0) + 1);
  }

  result(measure: Measure): number | undefined {
    if (this.#count === 0 || measure.kind !== "percentile") return undefined;
    let rank = Math.ceil((measure.percent * this.#count) / 100);
    if (!this.#buckets) {
      // It only moves the numbers about, and their order means nothing.
      quickselect(this.#numbers, rank - 1);
      return this.#numbers[rank - 1];
    }
    const buckets = this.#buckets;
    const found = Int32Array.from(buckets.keys())
      .sort()
      .find((bucket) => (rank -= buckets.get(bucket)!) <= 0);
    return this.#origin + middleOf(found!);
  }

  copy(): Percentiles {
    const copy = new Percentiles(this.isOfTimes);
    [copy.#count, copy.#numbers, copy.#origin] = [this.#count, this.#numbers.slice(), this.#origin];
    copy.#buckets = this.#buckets && new Map(this.#buckets);
    return copy;
  }
}
