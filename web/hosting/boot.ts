// The page's entry. The one reload that a host without headers costs happens here, before the app has loaded:
// there is no work yet to lose, and nothing large is fetched twice.
import { reloadWouldIsolate } from "./register";

async function boot() {
  if (await reloadWouldIsolate()) location.reload();
  else await import("../main");
}

boot().catch((error: unknown) => {
  document.querySelector(".splash")?.replaceChildren("Submax could not be loaded. Check the connection and reload.");
  throw error;
});
