// Generated from schema/certificate.proto by `npm run generate`. Do not edit.
export const validate: ((data: unknown) => boolean) & {
  readonly errors: readonly {
    readonly instancePath: string;
    readonly message: string;
    readonly params: { readonly additionalProperty?: string };
  }[];
};
