import { computed, effect, signal } from "@preact/signals";
import { readStored, writeStored } from "./web-storage";

type Theme = "light" | "dark";

const THEME_KEY = "submax.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = signal<Theme>(prefersDark.matches ? "dark" : "light");
const chosenTheme = signal(readStored("localStorage", THEME_KEY));

prefersDark.addEventListener("change", ({ matches }) => {
  systemTheme.value = matches ? "dark" : "light";
});

export const theme = computed<Theme>(() => {
  const chosen = chosenTheme.value;
  return chosen === "light" || chosen === "dark" ? chosen : systemTheme.value;
});

/** Choosing the system's own theme goes back to following the system. */
export function toggleTheme(): void {
  const next = theme.value === "dark" ? "light" : "dark";
  chosenTheme.value = next === systemTheme.value ? "system" : next;
  writeStored("localStorage", THEME_KEY, chosenTheme.value);
}

/** Large type and few controls, for a projector. */
export const presenting = signal(false);

effect(() => {
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.toggleAttribute("data-presenting", presenting.value);
});
