// Generated from schema/certificate.proto by `npm run generate`. Do not edit.
export interface Field {
  readonly id: number;
  readonly name: string;
  /** `uint32`, `string`, or the name of a message or an enum. */
  readonly type: string;
  readonly repeated: boolean;
  /** The names of an enum, by their numbers. */
  readonly values?: readonly (string | null)[];
}

export const MESSAGES: Readonly<Record<string, readonly Field[]>> = {
  Certificate: [
    {"id":1,"name":"version","type":"uint32","repeated":false},
    {"id":2,"name":"entry","type":"string","repeated":false},
    {"id":3,"name":"verdict","type":"Verdict","repeated":false,"values":[null,"PROVED","DISPROVED"]},
    {"id":4,"name":"claim","type":"uint32","repeated":false},
    {"id":5,"name":"labels","type":"Label","repeated":true},
    {"id":6,"name":"steps","type":"Step","repeated":true},
    {"id":7,"name":"nodes","type":"Node","repeated":true},
  ],
  Node: [
    {"id":1,"name":"kind","type":"Kind","repeated":false,"values":[null,"NUMBER","VARIABLE","SUM","PRODUCT","NEGATE","POWER","BUILTIN","SYMBOL","IMPLICIT","CHAIN","MEMBER","TRUE","FALSE","COMPARE","PREDICATE","NOT","AND","OR","IMPLIES","IFF","FORALL","EXISTS","BOX","DIAMOND","ASSIGN","HAVOC","TEST","ODE","SEQUENCE","CHOICE","LOOP","EQUATION"]},
    {"id":2,"name":"name","type":"string","repeated":false},
    {"id":3,"name":"args","type":"uint32","repeated":true},
  ],
  Step: [
    {"id":1,"name":"rule","type":"Rule","repeated":false,"values":[null,"PROP","SWAP","GENERALISE","INSTANTIATE","DISTRIBUTE","VACUOUS","EXISTS","EXISTS_VALUE","LEIBNIZ","CONGRUENCE","DIAMOND","K","G","V","ASSIGN","HAVOC","TEST","CHOICE","SEQUENCE","ITERATE","I","DW","DX","DMP","DC","BARCAN","DI","DG_EXISTS","DG_FORALL","DADJ","UNIQ","CONT","RI","RHS","CLOCK","DEFINITION","REAL","ESCAPE","BOUND","AGREE","IVT"]},
    {"id":2,"name":"premises","type":"uint32","repeated":true},
    {"id":3,"name":"variables","type":"uint32","repeated":true},
    {"id":4,"name":"terms","type":"uint32","repeated":true},
    {"id":5,"name":"formulas","type":"uint32","repeated":true},
    {"id":6,"name":"programs","type":"uint32","repeated":true},
    {"id":7,"name":"opaque","type":"uint32","repeated":true},
    {"id":8,"name":"witness","type":"Witness","repeated":false},
    {"id":9,"name":"conclusion","type":"uint32","repeated":false},
    {"id":10,"name":"label","type":"uint32","repeated":false},
  ],
  Witness: [
    {"id":1,"name":"ideal","type":"Multiple","repeated":true},
    {"id":2,"name":"cone","type":"ConeTerm","repeated":true},
    {"id":3,"name":"strict","type":"uint32","repeated":true},
  ],
  Multiple: [
    {"id":1,"name":"hypothesis","type":"uint32","repeated":false},
    {"id":2,"name":"cofactor","type":"Combination","repeated":false},
  ],
  ConeTerm: [
    {"id":1,"name":"factors","type":"uint32","repeated":true},
    {"id":2,"name":"squares","type":"Square","repeated":true},
  ],
  Square: [
    {"id":1,"name":"weight","type":"string","repeated":false},
    {"id":2,"name":"base","type":"Combination","repeated":false},
  ],
  Combination: [
    {"id":1,"name":"coefficients","type":"string","repeated":true},
    {"id":2,"name":"terms","type":"uint32","repeated":true},
  ],
  Label: [
    {"id":1,"name":"rule","type":"string","repeated":false},
    {"id":2,"name":"parent","type":"uint32","repeated":false},
    {"id":3,"name":"notes","type":"Note","repeated":true},
  ],
  Note: [
    {"id":1,"name":"name","type":"string","repeated":false},
    {"id":2,"name":"text","type":"string","repeated":false},
  ],
};

export const RULES = ["PROP","SWAP","GENERALISE","INSTANTIATE","DISTRIBUTE","VACUOUS","EXISTS","EXISTS_VALUE","LEIBNIZ","CONGRUENCE","DIAMOND","K","G","V","ASSIGN","HAVOC","TEST","CHOICE","SEQUENCE","ITERATE","I","DW","DX","DMP","DC","BARCAN","DI","DG_EXISTS","DG_FORALL","DADJ","UNIQ","CONT","RI","RHS","CLOCK","DEFINITION","REAL","ESCAPE","BOUND","AGREE","IVT"] as const;
