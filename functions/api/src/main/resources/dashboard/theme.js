// Light or dark: the system's choice until someone makes their own.
import { redraw } from "./screen.js";

const CHOICE = "xsr.theme";
const system = matchMedia("(prefers-color-scheme: dark)");

export const theme = () => localStorage.getItem(CHOICE) ?? (system.matches ? "dark" : "light");

export function applyTheme() {
  document.documentElement.style.colorScheme = theme();
  redraw();
}

export function toggleTheme() {
  localStorage.setItem(CHOICE, theme() === "dark" ? "light" : "dark");
  applyTheme();
}

system.addEventListener("change", applyTheme);
