import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { formatMeasure } from "../../../../shared/logs/browsing/answers.js";
import { stepText, ticksOf } from "../../../../shared/logs/browsing/dates.js";
import { clamp } from "../../../../shared/util/numbers.js";
import { consume } from "../controls.js";
import { classes, dateAndTime } from "../format.js";
import { useSize } from "../hooks.js";
import { useShift } from "../use-shift.js";
import { axisOf } from "./question.js";

const MARGIN = { left: 38, right: 10, top: 6, bottom: 17 };
const TICK_PIXELS = 70;
const LETTER_PIXELS = 6;
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly isDim: boolean;
  readonly values: readonly (number | undefined)[];
}

interface ChartProps {
  readonly title: string;
  readonly start: number;
  readonly step: number;
  readonly series: readonly Series[];
  /** Counts add up, and are drawn as stacked columns. Measures are lines. */
  readonly isStacked: boolean;
  /** The start of the step whose records are shown. */
  readonly picked?: number;
  onPick(instant: number): void;
}

export function Chart({ title, start, step, series, isStacked, picked, onPick }: ChartProps): VNode {
  const plot = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(plot);
  const shift = useShift();
  const [pointed, setPointed] = useState<number>();
  const count = series[0]!.values.length;
  const steps = Array.from({ length: count }, (_, at) => at);
  const sumOf = (some: readonly Series[], at: number): number =>
    some.reduce((sum, each) => sum + (each.values[at] ?? 0), 0);
  const { low, high } = axisOf(
    isStacked ? steps.map((at) => sumOf(series, at)) : series.flatMap(({ values }) => values.map((each) => each ?? 0)),
  );
  const [across, up] = [
    Math.max(1, width - MARGIN.left - MARGIN.right),
    Math.max(1, height - MARGIN.top - MARGIN.bottom),
  ];
  const x = (at: number): number => MARGIN.left + (across * at) / count;
  const y = (value: number): number => MARGIN.top + (up * (high - value)) / (high - low);
  const middle = (low + high) / 2;
  const levels = up < 50 || (isStacked && !Number.isInteger(middle)) ? [low, high] : [low, middle, high];

  const presentAt = (at: number): Series[] =>
    series.filter(({ values, isDim }) => !isDim && (isStacked ? values[at] : values[at] !== undefined));
  const filled = steps.filter((at) => presentAt(at).length > 0);
  const describe = (at: number): string =>
    [
      dateAndTime(start + at * step, shift),
      ...presentAt(at).map(({ name, values }) => `${name} ${formatMeasure(values[at])}`),
    ].join(" · ");

  function columns({ values }: Series, index: number): string {
    const wide = (0.84 * across) / count;
    const column = (value: number | undefined, at: number): string =>
      value
        ? `M${x(at + 0.08)} ${y(sumOf(series.slice(0, index), at))}h${wide}v${Math.min(-1, y(value) - y(0))}h${-wide}z`
        : "";
    return values.map(column).join("");
  }
  const pointsOf = ({ values }: Series): string[] =>
    values.flatMap((value, at) => (value === undefined ? [] : `${x(at + 0.5)} ${y(value)}`));

  /** A step is a few pixels wide, so the pointer means the nearest that has records. */
  function stepAt({ clientX }: MouseEvent): number | undefined {
    const exact = ((clientX - plot.current!.getBoundingClientRect().left - MARGIN.left) / across) * count - 0.5;
    return filled.toSorted((a, b) => Math.abs(a - exact) - Math.abs(b - exact))[0];
  }
  const pick = (at: number | undefined): void => void (at !== undefined && onPick(start + at * step));

  function onKeyDown(event: KeyboardEvent): void {
    const place = filled.indexOf(pointed ?? -1);
    const next = { ArrowRight: place + 1, ArrowLeft: place - 1, Home: 0, End: Infinity }[event.key];
    if (next !== undefined) setPointed(filled[clamp(next, 0, filled.length - 1)]);
    else if (event.key === "Enter" || event.key === " ") pick(pointed);
    else return;
    consume(event);
  }

  const band = (name: string, at: number): VNode | false =>
    at >= 0 && at < count && <rect class={name} x={x(at)} y={MARGIN.top} width={across / count} height={up} />;
  return (
    <figure class="chart">
      <figcaption>{pointed === undefined ? `${title} per ${stepText(step)}` : describe(pointed)}</figcaption>
      <div
        ref={plot}
        class="plot"
        role="slider"
        tabIndex={0}
        aria-label={`Chart of ${title}`}
        aria-valuemax={count - 1}
        aria-valuenow={pointed ?? 0}
        aria-valuetext={describe(pointed ?? 0)}
        onPointerMove={(event) => setPointed(stepAt(event))}
        onPointerLeave={() => setPointed(undefined)}
        onBlur={() => setPointed(undefined)}
        onClick={(event) => pick(stepAt(event))}
        onKeyDown={onKeyDown}
      >
        <svg aria-hidden="true">
          {levels.map((level) => (
            <>
              <path class="grid" d={`M${MARGIN.left} ${Math.round(y(level)) + 0.5}h${across}`} />
              <text x={MARGIN.left - 5} y={y(level) + 3.5} text-anchor="end">
                {SHORT.format(level)}
              </text>
            </>
          ))}
          {ticksOf(start, start + count * step, Math.max(3, across / TICK_PIXELS), shift).map(({ instant, label }) => {
            const [at, half] = [x((instant - start) / step), (label.length * LETTER_PIXELS) / 2];
            return (
              <>
                <path class="grid" d={`M${Math.round(at) + 0.5} ${MARGIN.top + up}v4`} />
                {at + half < width && (
                  <text x={at} y={height - 3} text-anchor="middle">
                    {label}
                  </text>
                )}
              </>
            );
          })}
          {picked !== undefined && band("picked", Math.floor((picked - start) / step))}
          {pointed !== undefined && band("pointed", pointed)}
          {series.map((each, index) => (
            <g class={classes(each.isDim && "dim")} style={{ color: each.colour }}>
              {isStacked ? (
                <path class="columns" d={columns(each, index)} />
              ) : (
                <>
                  <path
                    class="curve"
                    d={pointsOf(each)
                      .map((point, at) => (at ? "L" : "M") + point)
                      .join("")}
                  />
                  <path
                    class="dots"
                    d={pointsOf(each)
                      .map((point) => `M${point}h0`)
                      .join("")}
                  />
                </>
              )}
            </g>
          ))}
        </svg>
      </div>
    </figure>
  );
}
