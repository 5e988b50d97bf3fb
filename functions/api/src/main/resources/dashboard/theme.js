// Light or dark: the system's choice until someone makes their own.
import { Signal } from "./signal.js";

const CHOICE = "xsr.theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const applied = new Signal("light");

export const theme = () => applied.value;

export function applyTheme() {
  applied.value = localStorage.getItem(CHOICE) ?? (system.matches ? "dark" : "light");
  document.documentElement.style.colorScheme = theme();
}

export function toggleTheme() {
  localStorage.setItem(CHOICE, theme() === "dark" ? "light" : "dark");
  applyTheme();
}

system.addEventListener("change", applyTheme);
