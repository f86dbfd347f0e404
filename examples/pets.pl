/* Is Kevin a nature lover?

The running example of Zese, Cota, Lamma, Bellodi and Riguzzi, "Probabilistic DL
Reasoning with Pinpointing Formulas". Either cat is enough, and both proofs need
the same rule, so the answer is 0.6 * (1 - 0.6 * 0.7).

    ?- prob_instanceOf(natureLover, kevin, P).
    ?- prob_instanceOf(pet, X, P).
    ?- influence(instanceOf(natureLover, kevin), Axiom, D).
*/

subClassOf(someValuesFrom(hasAnimal, pet), natureLover).
propertyAssertion(hasAnimal, kevin, fluffy).
propertyAssertion(hasAnimal, kevin, tom).

0.4 :: classAssertion(cat, fluffy).
0.3 :: classAssertion(cat, tom).
0.6 :: subClassOf(cat, pet).
