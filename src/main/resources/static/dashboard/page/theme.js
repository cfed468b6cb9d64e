/** Light or dark: as the system has it, until the user chooses. */
import { byId, element } from "../dom.js";

export const THEME_CHANGED = "themechange";
const STORED_AS = "fluidq.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const toggle = byId("theme");
const swatch = element("span", { hidden: true });

export function startTheme() {
  document.body.append(swatch);
  toggle.onclick = () => {
    localStorage.setItem(STORED_AS, isDark() ? "light" : "dark");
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
  const chosen = localStorage.getItem(STORED_AS);
  return chosen ? chosen === "dark" : systemIsDark.matches;
}

function applyTheme() {
  document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
  toggle.textContent = isDark() ? "Light" : "Dark";
  toggle.ariaLabel = `${toggle.textContent} theme`;
  dispatchEvent(new Event(THEME_CHANGED));
}
