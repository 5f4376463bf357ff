import js from "@eslint/js"
import { defineConfig } from "eslint/config"
import reactHooks from "eslint-plugin-react-hooks"
import tseslint from "typescript-eslint"

const UNTYPED = [
  "**/*.{js,mjs,cjs}",
  "**/*.{test,fixture}.{ts,tsx}",
  "integration-tests/**",
  "examples/**",
  "starter/**",
  "**/*.config.ts",
]

export default defineConfig(
  { ignores: ["**/dist", "**/node_modules", "**/.medusa-like", "**/*.generated.*"] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // TypeScript and Node report undefined names themselves.
      "no-undef": "off",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    // MikroORM declares `up` and `down` async, though most only collect SQL.
    files: ["**/migrations/*.ts"],
    rules: { "@typescript-eslint/require-await": "off" },
  },
  { files: ["dashboard/**"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: UNTYPED,
    extends: [tseslint.configs.disableTypeChecked],
    rules: {
      "@typescript-eslint/explicit-function-return-type": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
)
