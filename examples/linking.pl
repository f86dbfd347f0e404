/* Linking records: which of them describe one person?

A matcher proposes links with confidences, and a shared e-mail address is good
evidence too. Links chain, but nobody has two years of birth.

    ?- prob(sameIndividual([shop17, bank3]), consistent, P).
    P = 0.869546742209632.
    ?- prob(instanceOf(goodPayer, forum8), consistent, P).
    P = 0.858640226628895.

The links cannot all be right. Which one is cheapest to drop?

    ?- once(best_repair(inconsistent_theory, Removed, P)).
    Removed = [sameIndividual([forum8,bank9])],
    P = 0.7.
*/

functionalProperty(born).
0.95 :: hasKey(record, [email]).
propertyDomain(email, record).

propertyAssertion(email, shop17, literal('j.silva@example.org')).
propertyAssertion(born, shop17, literal(type(xsd:integer, '1984'))).

propertyAssertion(email, forum8, literal('j.silva@example.org')).

classAssertion(goodPayer, bank3).
propertyAssertion(born, bank3, literal(type(xsd:integer, '1984'))).

propertyAssertion(born, bank9, literal(type(xsd:integer, '1957'))).

% The matcher's proposals.
0.7 :: sameIndividual([shop17, bank3]).
0.6 :: sameIndividual([forum8, bank3]).
0.3 :: sameIndividual([forum8, bank9]).
