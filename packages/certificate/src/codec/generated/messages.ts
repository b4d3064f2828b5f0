// Generated from schema/certificate.proto by `npm run generate`. Do not edit.
export interface Field {
  readonly id: number;
  readonly name: string;
  /** `uint32`, `string`, or the name of a message or an enum. */
  readonly type: string;
  readonly repeated: boolean;
  /** The numbers of an enum. */
  readonly values?: Readonly<Record<string, number>>;
}

export const MESSAGES: Readonly<Record<string, readonly Field[]>> = {
  Certificate: [
    {"id":1,"name":"version","type":"uint32","repeated":false},
    {"id":2,"name":"entry","type":"string","repeated":false},
    {"id":3,"name":"verdict","type":"Verdict","repeated":false,"values":{"PROVED":1,"DISPROVED":2}},
    {"id":4,"name":"claim","type":"uint32","repeated":false},
    {"id":5,"name":"labels","type":"Label","repeated":true},
    {"id":6,"name":"steps","type":"Step","repeated":true},
    {"id":7,"name":"nodes","type":"Node","repeated":true},
  ],
  Node: [
    {"id":1,"name":"kind","type":"Kind","repeated":false,"values":{"NUMBER":1,"VARIABLE":2,"SUM":3,"PRODUCT":4,"NEGATE":5,"POWER":6,"BUILTIN":7,"SYMBOL":8,"IMPLICIT":9,"CHAIN":10,"MEMBER":11,"TRUE":12,"FALSE":13,"COMPARE":14,"PREDICATE":15,"NOT":16,"AND":17,"OR":18,"IMPLIES":19,"IFF":20,"FORALL":21,"EXISTS":22,"BOX":23,"DIAMOND":24,"ASSIGN":25,"HAVOC":26,"TEST":27,"ODE":28,"SEQUENCE":29,"CHOICE":30,"LOOP":31,"EQUATION":32}},
    {"id":2,"name":"name","type":"string","repeated":false},
    {"id":3,"name":"args","type":"uint32","repeated":true},
  ],
  Step: [
    {"id":1,"name":"rule","type":"Rule","repeated":false,"values":{"PROP":1,"SWAP":2,"GENERALISE":3,"INSTANTIATE":4,"DISTRIBUTE":5,"VACUOUS":6,"EXISTS":7,"EXISTS_VALUE":8,"LEIBNIZ":9,"CONGRUENCE":10,"DIAMOND":11,"K":12,"G":13,"V":14,"ASSIGN":15,"HAVOC":16,"TEST":17,"CHOICE":18,"SEQUENCE":19,"ITERATE":20,"I":21,"DW":22,"DX":23,"DMP":24,"DC":25,"BARCAN":26,"DI":27,"DG_EXISTS":28,"DG_FORALL":29,"DADJ":30,"UNIQ":31,"CONT":32,"RI":33,"RHS":34,"CLOCK":35,"DEFINITION":36,"REAL":37,"ESCAPE":38}},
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

export const RULES = ["PROP","SWAP","GENERALISE","INSTANTIATE","DISTRIBUTE","VACUOUS","EXISTS","EXISTS_VALUE","LEIBNIZ","CONGRUENCE","DIAMOND","K","G","V","ASSIGN","HAVOC","TEST","CHOICE","SEQUENCE","ITERATE","I","DW","DX","DMP","DC","BARCAN","DI","DG_EXISTS","DG_FORALL","DADJ","UNIQ","CONT","RI","RHS","CLOCK","DEFINITION","REAL","ESCAPE"] as const;
