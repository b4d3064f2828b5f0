import { table } from './table';

const UNIT = [1, '1'];
const refuting = (formulas, witness, opaque = []) => [
  { formulas, witness, opaque },
  `!(${formulas.join(' & ') || 'true'})`,
];
/** The first hypothesis, plus the second as the strict part. */
const sum = { cone: [[[0], UNIT]], strict: [1] };

table('REAL', {
  open: ['formulas', 'opaque'],
  accepted: [
    refuting(['x>=y', 'x<y'], sum),
    refuting(['x<=y', 'x>y'], sum),
    refuting(['x>y', 'x<y'], sum),
    refuting(['!x<y', '!x>=y'], sum),
    refuting(['!x>y', '!x<=y'], sum),
    refuting(['!x!=y', '!x=y'], { ideal: [[0, { x: -1, y: 1 }]], strict: [1] }),
    refuting(['0=1'], { ideal: [[0, '1']] }),
    refuting(['x^2<2*x*y-y^2'], { cone: [[[], [1, 'x-y']]], strict: [0] }),
    refuting(['x>0', 'y>0', 'x*y<=0'], { cone: [[[2], UNIT]], strict: [0, 1] }),
    refuting(['x>=0', 'y>=0', 'x*y<0'], { cone: [[[0, 1], UNIT]], strict: [2] }),
    refuting(['x^2+y^2/3<0'], { cone: [[[], ['1/4', { x: 2 }], [3, { y: '-1/3' }]]], strict: [0] }),
    refuting(['x/(1-3)>=0', 'x^1*x^0/2>0'], sum),
    refuting(['f(x)/y>=0', 'f(x)/y<0'], sum),
    refuting(['(x+y+z)^999>=0', '(x+y+z)^999<0'], sum, ['(x+y+z)^999']),
  ],
  refused: [
    ['instance', { formulas: 'x>x' }],
    ['hypothesis', ...refuting(['p(x)'], {})],
    ['hypothesis', ...refuting(['!!x>x'], { strict: [0] })],
    ['hypothesis', ...refuting(['x>0'], { ideal: [[0, '-1']], strict: [0] })],
    ['hypothesis', ...refuting(['1>=0'], { ideal: [[0, '-1']] })],
    ['hypothesis', ...refuting(['1!=0'], { ideal: [[0, '-1']] })],
    ['hypothesis', ...refuting(['!1=0'], { ideal: [[0, '-1']] })],
    ['hypothesis', ...refuting(['x!=0', 'x<0'], sum)],
    ['hypothesis', ...refuting(['x=0', 'x<0'], sum)],
    ['hypothesis', ...refuting(['x>0'], { ideal: [[1, '1']] })],
    ['hypothesis', ...refuting(['x>0'], { cone: [[[1], UNIT]] })],
    ['weight', ...refuting(['x>0'], { cone: [[[0], [-1, '1']]], strict: [0] })],
    ['weight', ...refuting(['x>x'], { cone: [[[], [0, '1']]], strict: [0] })],
    ['strict', ...refuting(['x>=0', 'x<=0'], sum)],
    ['strict', ...refuting(['x<=0', 'x>=0'], sum)],
    ['strict', ...refuting(['x>=0', '!x>0'], sum)],
    ['strict', ...refuting(['x<=0', '!x<0'], sum)],
    ['strict', ...refuting(['x=x'], { strict: [0] })],
    ['strict', ...refuting(['x>0'], { strict: [1] })],
    ['identity', ...refuting([], {})],
    [
      'identity',
      ...refuting(['x>=0', 'x<=0'], {
        cone: [
          [[0], UNIT],
          [[1], UNIT],
        ],
      }),
    ],
    ['identity', ...refuting(['x<=0', 'x!=0'], sum)],
    ['identity', ...refuting(['x>=0', 'x<1/10^30'], sum)],
    ['identity', ...refuting(['x/x!=1'], { strict: [0] })],
    ['identity', ...refuting(['1/0!=0'], { strict: [0] })],
    ['identity', ...refuting(['1/(x+1)!=1'], { strict: [0] })],
    ['identity', ...refuting(['abs(2)!=1/2'], { strict: [0] })],
    ['identity', ...refuting(['sin(x)!=sin(y)'], { strict: [0] })],
    ['identity', ...refuting(['x+y!=y+x'], { strict: [0] }, ['x+y'])],
    ['conclusion', { formulas: ['x>=y', 'x<y'], witness: sum }, '!x>=y'],
  ],
});
