/* Is Kevin a nature lover?

The running example of Zese, Cota, Lamma, Bellodi and Riguzzi, "Probabilistic DL
Reasoning with Pinpointing Formulas". Either cat is enough, and both proofs need
the same rule, so the answer is 0.6 * (1 - 0.6 * 0.7).

    ?- prob_instanceOf(natureLover, kevin, P).
    P = 0.348.
    ?- prob_instanceOf(pet, X, P).
    X = fluffy,
    P = 0.24 ;
    X = tom,
    P = 0.18.
    ?- influence(instanceOf(natureLover, kevin), Axiom, D).
    Axiom = subClassOf(cat,pet),
    D = 0.58 ;
    Axiom = classAssertion(cat,fluffy),
    D = 0.42 ;
    Axiom = classAssertion(cat,tom),
    D = 0.36.
*/

subClassOf(someValuesFrom(hasAnimal, pet), natureLover).
propertyAssertion(hasAnimal, kevin, fluffy).
propertyAssertion(hasAnimal, kevin, tom).

0.4 :: classAssertion(cat, fluffy).
0.3 :: classAssertion(cat, tom).
0.6 :: subClassOf(cat, pet).
