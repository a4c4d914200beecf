import { signal } from "@preact/signals";

export interface Route {
  view: string;
  /** What follows the view's id in the path, for the view to read. */
  rest: string;
}

export const HOME = "solve";

function routeOf(hash: string): Route {
  const [path = ""] = hash.replace(/^#\/?/, "").split("?", 1);
  const [view, ...rest] = path.split("/");
  return { view: view || HOME, rest: rest.join("/") };
}

export const route = signal(routeOf(location.hash));

addEventListener("hashchange", () => {
  route.value = routeOf(location.hash);
});

export function hrefOf(view: string, rest = ""): string {
  return rest ? `#/${view}/${rest}` : `#/${view}`;
}

export function navigate(view: string, rest = ""): void {
  location.hash = hrefOf(view, rest);
  route.value = { view, rest };
}
