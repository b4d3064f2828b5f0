import { table } from './table';

/** Capital letters stand for atoms. */
const atoms = (text) => text.replace(/[A-D]/g, (letter) => `${letter}>0`);
const sequent = (text) => {
  const [left, right] = atoms(text).split('⊢');
  return [{ from: left.split(',').filter((part) => part.trim() !== '') }, right.trim()];
};

table('PROP', {
  open: ['premises'],
  accepted: [
    '⊢ true',
    'false ⊢ A',
    'true -> A, A -> B, A -> !B ⊢ C',
    'A ⊢ A',
    'A ⊢ !!A',
    '!!A ⊢ A',
    'A, B, C ⊢ A & B & C',
    'A & B & C ⊢ B',
    'B ⊢ A | B | C',
    'A | B | C, !A, !C ⊢ B',
    'A, A -> B ⊢ B',
    '!B, A -> B ⊢ !A',
    '!A ⊢ A -> B',
    'B ⊢ A -> B',
    'A <-> B, A ⊢ B',
    'A <-> B, B ⊢ A',
    'A, B ⊢ A <-> B',
    '!A, !B ⊢ A <-> B',
    'A | A, A -> B, A -> !B ⊢ C',
    'A -> B, B -> C, C -> D ⊢ A -> D',
  ].map(sequent),
  refused: [
    '⊢ false',
    '⊢ A',
    'true ⊢ A',
    '!false ⊢ A',
    'A ⊢ !A',
    '!A ⊢ A',
    'A, B ⊢ A & B & C',
    'A & B ⊢ C',
    '!(A & B) ⊢ !A',
    'A | B ⊢ A',
    'A | B ⊢ B',
    'A | B, A ⊢ !B',
    'B, A -> B ⊢ A',
    '!A, A -> B ⊢ !B',
    'A -> B ⊢ B -> A',
    'A -> B ⊢ A <-> B',
    'B -> A ⊢ A <-> B',
    'A <-> B ⊢ A',
    'A <-> B ⊢ !A',
    'A <-> A ⊢ A',
    'A <-> A ⊢ !A',
    'A -> A ⊢ !A',
    'A | B, A | !B, A -> A ⊢ false',
    '[x:=1;]A ⊢ A',
    'A ⊢ \\forall x A',
    // These two hold, but need arithmetic or a case split.
    'x>0 ⊢ 0<x',
    'A | B, A | !B, !A | B, !A | !B ⊢ false',
  ].map((text) => ['propositional', ...sequent(text)]),
});
