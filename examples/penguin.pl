/* Does Pingu fly? Inconsistency, evidence and repair.

The worlds that hold both uncertain rules are inconsistent, and an inconsistent
world entails everything. Conditioning on `consistent` leaves them out.

    ?- prob_inconsistent_theory(P).
    P = 0.72.
    ?- prob(instanceOf(flier, pingu), consistent, P).
    P = 0.642857142857143.
    ?- best_repair(inconsistent_theory, Removed, P).
    Removed = [subClassOf(penguin,complementOf(flier))],
    P = 0.2 ;
    Removed = [subClassOf(bird,flier)],
    P = 0.1.
*/

classAssertion(penguin, pingu).
subClassOf(penguin, bird).

0.9 :: subClassOf(bird, flier).
0.8 :: subClassOf(penguin, complementOf(flier)).
