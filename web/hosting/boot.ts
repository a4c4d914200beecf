// The page's entry. The one reload that a host without headers costs happens here, before the app has loaded:
// there is no work yet to lose, and nothing large is fetched twice.
import { reloadWouldIsolate } from "./register";
import { missingFeatures, OLDEST_BROWSERS } from "./support";

const tell = (message: string) => document.querySelector(".splash")?.replaceChildren(message);

async function boot() {
  const missing = missingFeatures();
  if (missing.length > 0)
    tell(`This browser lacks ${missing.join(" and ")}. Submax needs ${OLDEST_BROWSERS}, or later.`);
  else if (await reloadWouldIsolate()) location.reload();
  else await import("../main");
}

boot().catch((error: unknown) => {
  tell("Submax could not be loaded. Check the connection and reload.");
  throw error;
});
