import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    files: ["site/**/*.js", "src/**/*.js", "runcards/**/*.js"],
    languageOptions: { sourceType: "script", ecmaVersion: 2022 },
    rules: {
      // The scripts share one scope. tsc sees all of it, and reports unknown names.
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      eqeqeq: "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Card text must stay text.",
        })),
      ],
    },
  },
];
