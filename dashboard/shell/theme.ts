import { createTheme, type CSSVariablesResolver } from "@mantine/core"

export const theme = createTheme({
  fontFamily: "Inter, system-ui, sans-serif",
  primaryColor: "indigo",
  primaryShade: 6,
  defaultRadius: 6,
  cursorType: "pointer",
  respectReducedMotion: true,
  black: "#1a1f2e",
  colors: {
    indigo: [
      "#eef2ff",
      "#e0e7ff",
      "#c7d2fe",
      "#a5b4fc",
      "#98a2fb",
      "#6366f1",
      "#4f46e5",
      "#4338ca",
      "#3730a3",
      "#312e81",
    ],
    red: ["#fef2f2", "#fee2e2", "#fecaca", "#fca5a5", "#f98585", "#ef4444", "#c81e2c", "#b01a26", "#991b1b", "#7f1d1d"],
    gray: [
      "#f7f8fa",
      "#f0f2f5",
      "#e5e8ed",
      "#dfe3e9",
      "#cdd3dc",
      "#a3abb9",
      "#5c6576",
      "#474f5e",
      "#313846",
      "#1a1f2e",
    ],
    dark: [
      "#e3e6ec",
      "#c3c8d2",
      "#9da5b4",
      "#757e8f",
      "#363c49",
      "#2b303b",
      "#20242d",
      "#171a21",
      "#12141a",
      "#0d0f13",
    ],
  },
  headings: {
    fontWeight: "650",
    sizes: { h1: { fontSize: "1.5rem" }, h2: { fontSize: "1rem" }, h3: { fontSize: "0.875rem" } },
  },
  components: {
    Text: { defaultProps: { size: "sm" } },
    Paper: { defaultProps: { radius: 10 } },
    Anchor: { defaultProps: { inherit: true } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ["label", "input", "error", "description"] } },
    NumberInput: { defaultProps: { hideControls: true, allowNegative: false, clampBehavior: "none" } },
    Select: { defaultProps: { allowDeselect: false, checkIconPosition: "right" } },
  },
})

/** Text colours with a contrast of at least 4.5 to 1 on their background. */
export const colorVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { "--mantine-color-placeholder": "#6b7485" },
  dark: { "--mantine-color-placeholder": "#8d95a5", "--mantine-color-error": "#f98585" },
})
