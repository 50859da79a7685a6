import js from "@eslint/js";

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
];
