import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { clamp, formatCount } from "../../../shared/util/numbers.js";
import type { LevelCounts, Summary, Timeline } from "../../../shared/logs/session/api.js";
import { consume, drag } from "./controls.js";
import { dayOf, isSameDay, ticksOf } from "../../../shared/logs/browsing/dates.js";
import { ALL_LEVELS, type ChangeQuery } from "./filters.js";
import { dateAndTime } from "./format.js";
import { useLoader, useSession, useSize } from "./hooks.js";
import type { ListPosition } from "./use-list-position.js";
import { topDatedRow, useShift } from "./use-shift.js";

const BUCKET_PIXELS = 7;
const TICK_PIXELS = 80;
const MIN_TICKS = 4.5;
const LABEL_LETTER_PIXELS = 7;
const HEIGHT = 24;
/** One error among a million records still shows. */
const MIN_BAR = 2;
const REST_MILLISECONDS = 500;

const sum = (bucket: LevelCounts): number => ALL_LEVELS.reduce((total, level) => total + bucket[level], 0);

function Bars({ buckets }: Timeline): VNode {
  const tallest = Math.max(1, ...buckets.map(sum));
  const paths = ALL_LEVELS.map(() => "");
  buckets.forEach((bucket, x) => {
    const heights = ALL_LEVELS.map((level) => bucket[level] && Math.max(MIN_BAR, (HEIGHT * bucket[level]) / tallest));
    let y = HEIGHT;
    heights.forEach((height, index) => {
      if (height) paths[index] += `M${x + 0.08} ${y}h.84v${-height}h-.84z`;
      y -= height;
    });
  });
  return (
    <svg viewBox={`0 0 ${buckets.length} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      {ALL_LEVELS.map((level, index) => (
        <path class={level.toLowerCase()} d={paths[index]} />
      ))}
    </svg>
  );
}

function describe({ start, step, buckets }: Timeline, share: number, shift: number | undefined): string {
  const index = Math.min(buckets.length - 1, Math.floor(share * buckets.length));
  const bucket = buckets[index]!;
  const counts = ALL_LEVELS.filter((level) => bucket[level] > 0).map(
    (level) => `${formatCount(bucket[level])} ${level === "NONE" ? "other" : level}`,
  );
  return [dateAndTime(start + index * step, shift), ...counts].join(" · ");
}

interface TimelineProps {
  readonly position: ListPosition;
  readonly summary: Summary;
  readonly changeQuery: ChangeQuery;
}

export function TimelineStrip({ position, summary, changeQuery }: TimelineProps): VNode {
  const { log, report } = useSession();
  const shift = useShift();
  const strip = useRef<HTMLDivElement>(null);
  const { width } = useSize(strip);
  const maxBuckets = Math.floor(width / BUCKET_PIXELS);
  const [timeline, setTimeline] = useState<Timeline>();
  const [sought, setSought] = useState<{ instant: number }>();
  const [pointer, setPointer] = useState<{ at: number; from?: number }>();
  const { revision, matched, droppedMatches } = summary;

  const load = async (): Promise<void> => {
    const next = await log.timeline(maxBuckets || 100);
    setTimeline(next?.buckets.length ? next : undefined);
  };
  useLoader(
    load,
    [revision, matched, droppedMatches, maxBuckets, summary.index?.hits, summary.index?.counting],
    REST_MILLISECONDS,
  );
  async function goTo(instant: number): Promise<void> {
    const index = await log.indexAt(instant);
    position.go({ index, at: 0 });
    if (index === 0 && summary.index?.isWhole === false)
      report("Older records are not fetched. Shift+drag over the timeline to fetch those of a span of time.");
  }
  useLoader(async () => sought && goTo(sought.instant), [sought]);
  const bars = useMemo(() => timeline && <Bars {...timeline} />, [timeline]);

  const span = timeline ? timeline.step * timeline.buckets.length : 1;
  const instantAt = (share: number): number => Math.round((timeline?.start ?? 0) + share * span);
  const shareOf = (instant?: number): number | undefined =>
    timeline && instant !== undefined ? clamp((instant - timeline.start) / span, 0, 1) : undefined;
  const [top, bottom] = [shareOf(position.sight?.first.instant), shareOf(position.sight?.last.instant)];
  const here = top ?? bottom ?? 0;

  // Once a log is known to span days it keeps its date, also when a filter leaves only one of them.
  const spansDays = useRef(false);
  spansDays.current ||= !!timeline && !isSameDay(timeline.start, timeline.start + span - timeline.step, shift);
  const dated = topDatedRow(position);
  const ticks = timeline
    ? ticksOf(timeline.start, timeline.start + span, Math.max(MIN_TICKS, width / TICK_PIXELS), shift)
    : [];

  function shareAt({ clientX }: PointerEvent): number {
    const { left, width } = strip.current!.getBoundingClientRect();
    return clamp((clientX - left) / width, 0, 1);
  }

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const seek = (event: PointerEvent): void => setSought({ instant: instantAt(shareAt(event)) });
    if (!press.shiftKey) {
      seek(press);
      return drag(press, seek);
    }
    press.preventDefault();
    const from = shareAt(press);
    setPointer({ at: from, from });
    drag(
      press,
      () => undefined,
      (release) => {
        const to = shareAt(release);
        setPointer(undefined);
        if (to !== from)
          changeQuery((query) => ({
            ...query,
            since: instantAt(Math.min(from, to)),
            until: instantAt(Math.max(from, to)),
          }));
      },
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!timeline) return;
    const { buckets } = timeline;
    const at = Math.floor(here * buckets.length);
    const next = {
      ArrowRight: buckets.findIndex((bucket, index) => index > at && sum(bucket) > 0),
      ArrowLeft: buckets.findLastIndex((bucket, index) => index < at && sum(bucket) > 0),
      Home: 0,
      End: buckets.length,
    }[event.key];
    if (next === undefined) return;
    consume(event);
    if (next >= 0) setSought({ instant: timeline.start + next * timeline.step });
  }

  const between = (a: number, b: number): Record<string, string> => ({
    left: `${100 * Math.min(a, b)}%`,
    width: `${100 * Math.abs(b - a)}%`,
  });
  return (
    <div class="overview" hidden={!timeline}>
      {spansDays.current && (
        <span class="day" title="The date of the top row">
          {dated && dayOf(dated)}
        </span>
      )}
      <div
        ref={strip}
        class="timeline"
        role="slider"
        tabIndex={0}
        aria-label="Timeline"
        aria-valuenow={Math.round(here * 100)}
        aria-valuetext={timeline && describe(timeline, here, shift)}
        title="Click or drag to go there. Shift+drag to filter by time."
        onPointerDown={onPointerDown}
        onPointerMove={(event) => setPointer((now) => ({ ...now, at: shareAt(event) }))}
        onPointerLeave={() => setPointer(undefined)}
        onKeyDown={onKeyDown}
      >
        {bars}
        <div class="axis" aria-hidden="true">
          {ticks.map(
            ({ instant, label }) =>
              (1 - shareOf(instant)!) * width > label.length * LABEL_LETTER_PIXELS && (
                <span style={{ left: `${100 * shareOf(instant)!}%` }}>{label}</span>
              ),
          )}
        </div>
        {(top ?? bottom) !== undefined && <div class="here" style={between(here, bottom ?? here)} />}
        {pointer?.from !== undefined && <div class="brush" style={between(pointer.from, pointer.at)} />}
        {timeline && pointer && (
          <div class="hover" style={{ left: `${100 * pointer.at}%`, translate: `${-100 * pointer.at}%` }}>
            {describe(timeline, pointer.at, shift)}
          </div>
        )}
      </div>
    </div>
  );
}
