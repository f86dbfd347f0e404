/* Does Pingu fly? Inconsistency, evidence and repair.

The worlds that hold both uncertain rules are inconsistent, and an inconsistent
world entails everything. Conditioning on `consistent` leaves them out.

    ?- prob_inconsistent_theory(P).
    ?- prob(instanceOf(flier, pingu), consistent, P).
    ?- best_repair(inconsistent_theory, Removed, P).
*/

classAssertion(penguin, pingu).
subClassOf(penguin, bird).

0.9 :: subClassOf(bird, flier).
0.8 :: subClassOf(penguin, complementOf(flier)).
