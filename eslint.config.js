import js from '@eslint/js';
import ts from 'typescript-eslint';

/** Each folder of the prover imports only those before it. */
const LAYERS = [
  'fuel',
  'encoding',
  'hints',
  'algebra',
  'numerics',
  'sos',
  'proof',
  'arithmetic',
  'rules',
  'invariance',
  'functions',
  'flowpipes',
  'candidates',
  'search',
  'tactics',
  'diagnosis',
  'settle',
  'report',
  'command',
];

const NO_DYNAMIC_IMPORT = {
  selector: 'ImportExpression',
  message: 'Trusted code imports statically.',
};
const NO_CLASS = {
  selector: ':matches(ClassDeclaration, ClassExpression)',
  message: 'Trusted code is functional.',
};

const ONE_CLOCK = 'Only search/clock.ts reads the clock. A search counts fuel.';

const ACROSS_PACKAGES = {
  regex: '^\\.\\./(.*/)?(certificate|checker|prover)/|^@odecert/[^/]+/',
  message: 'Another package is used only through its public entry point.',
};

const restrict = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [ACROSS_PACKAGES, ...patterns] }] },
});

const only = (...libraries) => ({
  regex: `^(?!\\.|${libraries.join('|')})`,
  message: `Only these may be imported here: ${libraries.join(', ')}`,
});

const NO_CLOCK = { regex: '/clock$|perf_hooks', message: ONE_CLOCK };

const NO_LOGIC = {
  regex: '^@odecert/|^\\.\\./(?!fuel/)',
  message: 'The search knows no dL.',
};

const layer = (name, position) =>
  restrict(
    `packages/prover/src/${name}{/**,.ts}`,
    {
      regex: `^${name === 'settle' ? '\\./' : '(\\.\\./)+'}(${[...LAYERS.slice(position + 1), 'index$'].join('|')})(/|$)`,
      message: `The layers are, in order: ${LAYERS.join(', ')}.`,
    },
    ...(['settle', 'command'].includes(name) ? [] : [NO_CLOCK]),
    ...(name === 'search' ? [NO_LOGIC] : []),
  );

export default ts.config(
  { ignores: ['**/dist/', '**/generated/', 'coverage/', 'reports/', '.stryker-tmp/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['packages/*/src/**/*.ts', 'bench/**/*.ts', 'scripts/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['packages/{certificate,checker}/src/**'],
    rules: { 'no-restricted-syntax': ['error', NO_DYNAMIC_IMPORT, NO_CLASS] },
  },
  {
    files: ['packages/{certificate,checker}/src/**'],
    ignores: ['packages/checker/src/command/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'console', 'Buffer', 'fetch', 'Date'] },
  },
  {
    files: ['packages/prover/src/**'],
    ignores: ['packages/prover/src/search/clock.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['Date', 'performance'].map((name) => ({ name, message: ONE_CLOCK })),
      ],
      'no-restricted-properties': [
        'error',
        ...['hrtime', 'uptime', 'cpuUsage'].map((property) => ({
          object: 'process',
          property,
          message: ONE_CLOCK,
        })),
        { object: 'Math', property: 'random', message: 'Random numbers are seeded.' },
      ],
    },
  },
  restrict('packages/certificate/src/**', only('fp-ts/', 'io-ts$', 'protobufjs/')),
  restrict('packages/checker/src/**', only('@odecert/certificate$', 'fp-ts/')),
  restrict('packages/checker/src/command/**', only('@odecert/certificate$', 'fp-ts/', 'node:')),
  restrict('packages/prover/src/**'),
  LAYERS.map(layer),
);
