import js from "@eslint/js";

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  // tsc knows the browser's names.
  { files: ["io/html/script/*.js"], rules: { "no-undef": "off" } },
];
