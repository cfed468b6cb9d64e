/** Light or dark: as the system has it, until the user chooses. */
import { byId, element } from "../dom.js";
import { Stored } from "../storage.js";

export const THEME_CHANGED = "themechange";
const stored = new Stored("localStorage", "fluidq.theme");
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const toggle = byId("theme");
const swatch = element("span", { hidden: true });

export function startTheme() {
  document.body.append(swatch);
  toggle.onclick = () => {
    stored.set(isDark() ? "light" : "dark");
    applyTheme();
  };
  systemIsDark.onchange = applyTheme;
  applyTheme();
}

/** A colour of the style sheet in the current theme, in a form that a canvas takes. @param {string} property */
export function colourOf(property) {
  swatch.style.color = `var(${property})`;
  return getComputedStyle(swatch).color;
}

function isDark() {
  const chosen = stored.get();
  return chosen ? chosen === "dark" : systemIsDark.matches;
}

function applyTheme() {
  document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
  toggle.textContent = isDark() ? "Light" : "Dark";
  toggle.ariaLabel = `${toggle.textContent} theme`;
  dispatchEvent(new Event(THEME_CHANGED));
}
