import { Marker } from "../event/marker.js";
import { sharedState } from "../util/shared-state.js";

const markers = sharedState("markers", () => new Map<string, Marker>());

/** The same marker for the same name, throughout the process. */
export function getMarker(name: string): Marker {
  let marker = markers.get(name);
  if (!marker) markers.set(name, (marker = new Marker(name)));
  return marker;
}

/** A marker of your own: references added to it do not show on `getMarker(name)`. */
export function getDetachedMarker(name: string): Marker {
  return new Marker(name);
}

/** Whether `getMarker` has made a marker of this name, and still has it. */
export function markerExists(name: string): boolean {
  return markers.has(name);
}

/** Forgets a marker, so that `getMarker` makes a new one. Those who hold it can go on using it. False if there was none. */
export function detachMarker(name: string): boolean {
  return markers.delete(name);
}
