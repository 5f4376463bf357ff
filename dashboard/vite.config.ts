import react from "@vitejs/plugin-react"
import { defineConfig } from "vite"

export default defineConfig({
  // Relative, because a host app may mount the suite under any path.
  base: "./",
  plugins: [react()],
  build: {
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // One script, so that a tab left open over an upgrade never asks for a chunk that is gone.
    chunkSizeWarningLimit: 1000,
    license: { fileName: "LICENSES.md" },
  },
})
