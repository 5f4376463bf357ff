import { readFileSync } from "node:fs"
import react from "@vitejs/plugin-react"
import { defineConfig, type Plugin } from "vite"

/** The build lists the licences of bundled code, but not that of a font. */
const fontLicense: Plugin = {
  name: "font-license",
  generateBundle() {
    const source = readFileSync(new URL("../node_modules/@fontsource-variable/inter/LICENSE", import.meta.url))
    this.emitFile({ type: "asset", fileName: "LICENSE-Inter.txt", source })
  },
}

export default defineConfig({
  // Relative, because a host app may mount the suite under any path.
  base: "./",
  plugins: [react(), fontLicense],
  build: {
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // One script, so that a tab left open over an upgrade never asks for a chunk that is gone.
    chunkSizeWarningLimit: 1000,
    license: { fileName: "LICENSES.md" },
  },
})
