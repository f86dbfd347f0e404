/* Is a host talking to a guest? The open world, and reasoning by cases.

Ada, a host, talks to Bo, who talks to Cy, a guest. Nobody has said which Bo is.
No host can be named who talks to a guest, and yet there must be one.

    ?- instanceOf(host, bo).
    false.
    ?- instanceOf(guest, bo).
    false.
    ?- why(instanceOf(goodParty, party)).
    instanceOf(goodParty,party) has probability 0.72.
    ...
*/

equivalentClasses([goodHost, intersectionOf([host, someValuesFrom(talksTo, guest)])]).
subClassOf(someValuesFrom(attendedBy, goodHost), goodParty).
0.9 :: subClassOf(person, unionOf([host, guest])).

classAssertion(host, ada).
classAssertion(person, bo).
classAssertion(guest, cy).

propertyAssertion(attendedBy, party, ada).
propertyAssertion(attendedBy, party, bo).
propertyAssertion(talksTo, ada, bo).
0.8 :: propertyAssertion(talksTo, bo, cy).
