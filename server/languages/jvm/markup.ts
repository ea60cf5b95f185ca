export const RENDER_CALL = /\brender\s*\(/g;

const RENDERERS = /^org\.(fusesource|jline)\.jansi\.Ansi(Renderer)?$/;

/** Whether `render`, as a method of one of these classes, takes Jansi's markup. */
export function rendersMarkup(owners: readonly string[], arity: number): boolean {
  const renderer = owners.find((owner) => RENDERERS.test(owner));
  // `AnsiRenderer.render(text, codes…)` takes plain text.
  return renderer !== undefined && !(arity > 1 && renderer.endsWith("Renderer"));
}
