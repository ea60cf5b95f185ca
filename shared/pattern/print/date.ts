import type { DateFormat } from "../date.js";
import { type Option, PatternError } from "../tree.js";
import { digits, findZone, localZone, offsetText, type Zone } from "../zone.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const DAY = 86_400_000;

export function zoneOf(option: Option | undefined): Zone {
  const zone = option?.text ? findZone(option.text) : localZone();
  if (zone) return zone;
  const reason = `unknown time zone "${option!.text}": a date format with a comma goes in double quotes`;
  throw new PatternError(reason, option!.start, option!.end);
}

const dayOfYear = (date: Date): number => Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0)) / DAY) + 1;

/** As in Java's English locale, a week starts on Sunday and belongs to the year of its Saturday. */
const saturdayOf = (date: Date): Date => new Date(+date + (6 - date.getUTCDay()) * DAY);

function fieldText(letter: string, width: number, time: number, offset: number, zone: Zone): string {
  // Its UTC fields are what a clock in the zone shows.
  const wall = new Date(time + offset * 60_000);
  const number = (value: number): string => digits(value, width);
  const year = (date: Date): string => number(date.getUTCFullYear() % (width === 2 ? 100 : Infinity));
  const name = (full: string): string => (width > 3 ? full : full.slice(0, 3));
  switch (letter) {
    case "G":
      return "AD";
    case "y":
      return year(wall);
    case "Y":
      return year(saturdayOf(wall));
    case "u":
      return width > 1 ? year(wall) : number(wall.getUTCDay() || 7);
    case "M":
    case "L":
      return width > 2 ? name(MONTHS[wall.getUTCMonth()]!) : number(wall.getUTCMonth() + 1);
    case "w":
      return number(Math.ceil(dayOfYear(saturdayOf(wall)) / 7));
    case "W":
      return number(Math.ceil((wall.getUTCDate() + 6 - wall.getUTCDay()) / 7));
    case "D":
      return number(dayOfYear(wall));
    case "d":
      return number(wall.getUTCDate());
    case "F":
      return number(Math.ceil(wall.getUTCDate() / 7));
    case "E":
      return name(WEEKDAYS[wall.getUTCDay()]!);
    case "a":
      return wall.getUTCHours() < 12 ? "AM" : "PM";
    case "H":
      return number(wall.getUTCHours());
    case "k":
      return number(wall.getUTCHours() || 24);
    case "K":
      return number(wall.getUTCHours() % 12);
    case "h":
      return number(wall.getUTCHours() % 12 || 12);
    case "m":
      return number(wall.getUTCMinutes());
    case "s":
      return number(wall.getUTCSeconds());
    case "z":
      return zone.name(time, width > 3 ? "long" : "short");
    case "Z":
      return offsetText(offset, 2);
    case "X":
      return offset === 0 ? "Z" : offsetText(offset, width);
    case "x":
      return offsetText(offset, width);
    default:
      return zone.id;
  }
}

/** Only the fraction is worked out for each event: the rest is kept for a second. */
export function dateFormatter({ tokens, zone: option }: DateFormat): (time: number) => string {
  const zone = zoneOf(option);
  let second = NaN;
  /** A number is the width of a fraction. */
  let parts: (string | number)[] = [];

  function startSecond(time: number): void {
    const offset = zone.offset(time);
    parts = [];
    let text = "";
    for (const token of tokens) {
      if (token.kind === "literal") text += token.text;
      else if (token.kind === "epoch") text += second;
      else if (token.letter !== "S" && token.letter !== "n")
        text += fieldText(token.letter, token.width, time, offset, zone);
      else {
        parts.push(text, token.width);
        text = "";
      }
    }
    parts.push(text);
  }

  if (tokens.some((token) => token.kind === "epoch" && token.unit === "milliseconds"))
    return (time) => `${Math.floor(time)}`;
  return (time) => {
    if (Math.floor(time / 1000) !== second) {
      second = Math.floor(time / 1000);
      startSecond(time);
    }
    const millis = digits(Math.floor(time - second * 1000), 3);
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : millis.slice(0, part).padEnd(part, "0");
    return text;
  };
}
