/* A diagnosis from uncertain findings. The numbers are invented.

Who needs an X-ray?

    ?- prob_instanceOf(xrayCandidate, Patient, P).
    Patient = maria,
    P = 0.63702 ;
    Patient = omar,
    P = 0.08.

Which finding is worth checking again?

    ?- limit(3, influence(instanceOf(xrayCandidate, maria), Axiom, D)).
    Axiom = propertyAssertion(temperature,maria,literal(type('xsd:decimal','38.6'))),
    D = 0.7078 ;
    Axiom = subClassOf(intersectionOf([feverCase,someValuesFrom(finding,productiveCough)]),unionOf([pneumonia,bronchitis])),
    D = 0.4617 ;
    Axiom = classAssertion(crackles,sound1),
    D = 0.35064.

What if a second doctor hears the crackles too, or hears none?

    ?- prob(instanceOf(xrayCandidate, maria), axiom(classAssertion(crackles, sound1)), P).
    P = 0.81234.
    ?- prob(instanceOf(xrayCandidate, maria), \+ axiom(classAssertion(crackles, sound1)), P).
    P = 0.4617.
*/

% Definitions.
equivalentClasses([feverCase, someValuesFrom(temperature,
    datatypeRestriction(xsd:decimal, [facetRestriction(xsd:minInclusive, literal(type(xsd:decimal, '38.0')))]))]).
subClassOf(productiveCough, cough).
subClassOf(dryCough, cough).
subClassOf(pneumonia, chestInfection).
subClassOf(bronchitis, chestInfection).
subClassOf(pneumonia, xrayCandidate).

% Rules of thumb.
0.8 :: subClassOf(intersectionOf([feverCase, someValuesFrom(finding, crackles)]), pneumonia).
0.6 :: subClassOf(intersectionOf([feverCase, someValuesFrom(finding, productiveCough)]),
                  unionOf([pneumonia, bronchitis])).
0.7 :: subClassOf(intersectionOf([feverCase, someValuesFrom(finding, dryCough)]), influenza).
0.9 :: subClassOf(intersectionOf([chestInfection, senior]), xrayCandidate).

% Maria's temperature was taken at home, and the ward was noisy.
classAssertion(senior, maria).
0.9 :: propertyAssertion(temperature, maria, literal(type(xsd:decimal, '38.6'))).
propertyAssertion(finding, maria, cough1).
propertyAssertion(finding, maria, sound1).
0.95 :: classAssertion(productiveCough, cough1).
0.5 :: classAssertion(crackles, sound1).

propertyAssertion(temperature, omar, literal(type(xsd:decimal, '39.1'))).
propertyAssertion(finding, omar, cough2).
propertyAssertion(finding, omar, sound2).
0.85 :: classAssertion(dryCough, cough2).
0.1 :: classAssertion(crackles, sound2).
