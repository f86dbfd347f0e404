% Errors, clean-up, counters, random choices, and what is left of terms and numbers.
%
%   ?- catch(must_be(integer, a), E, print_message(error, E)).
%   ?- set_random(seed(1)), random_member(X, [a,b,c]).

type_error(Type, X) :- throw(error(type_error(Type, X), _)).
domain_error(Domain, X) :- throw(error(domain_error(Domain, X), _)).
existence_error(Kind, X) :- throw(error(existence_error(Kind, X), _)).
permission_error(Action, Kind, X) :- throw(error(permission_error(Action, Kind, X), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).

must_be(Type, X) :-
    (   is_of_type(Type, X) -> true
    ;   Type == var -> throw(error(uninstantiation_error(X), _))
    ;   \+ ground(X), ( var(X) ; Type == ground ; Type == list, \+ \+ length(X, _) ) -> instantiation_error(X)
    ;   ( Type = oneof(_) ; Type = between(_, _), number(X) ) -> domain_error(Type, X)
    ;   type_error(Type, X)
    ).

is_of_type(list, X) :- !, is_list(X).
is_of_type(nonneg, X) :- !, integer(X), X >= 0.
is_of_type(positive_integer, X) :- !, integer(X), X > 0.
is_of_type(boolean, X) :- !, ( X == true -> true ; X == false ).
is_of_type(oneof(Xs), X) :- !, nonvar(X), memberchk(X, Xs).
is_of_type(between(Low, High), X) :- !, number(X), Low =< X, X =< High.
is_of_type(list(Type), Xs) :- !, is_list(Xs), maplist(is_of_type(Type), Xs).
is_of_type(Type, X) :-
    (   memberchk(Type, [callable, integer, atom, atomic, compound, float, ground, nonvar, number, string, var])
    ->  call(Type, X)
    ;   existence_error(type, Type)
    ).

assertion(Goal) :- ( \+ \+ Goal -> true ; throw(error(assertion_failed(Goal), _)) ).

print_message(silent, _) :- !.
print_message(_, format(Template, Args)) :- !, format(user_error, Template, Args), nl(user_error).
print_message(_, Term) :- message_to_string(Term, Text), writeln(user_error, Text).

% The goal is run once.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    (   catch(Goal, Ball, true)
    ->  ignore(Cleanup), ( var(Ball) -> true ; throw(Ball) )
    ;   ignore(Cleanup), fail
    ).
call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).

initialization(Goal) :- once(Goal).
initialization(Goal, _) :- once(Goal).

% These concern warnings and modules, of which there are none.
style_check(_).
meta_predicate(_).

current_predicate(Name, Head) :-
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ), current_predicate(Name/Arity), functor(Head, Name, Arity).

nb_getval(Key, Value) :- must_be(atom, Key), ( nb_current(Key, Found) -> Value = Found ; existence_error(variable, Key) ).

flag(Key, Old, New) :-
    atom_concat('$flag ', Key, Name), ( nb_current(Name, Found) -> Old = Found ; Old = 0 ),
    Value is New, nb_setval(Name, Value).

gensym(Base, Atom) :- atom_concat('$gensym ', Base, Key), flag(Key, N, N + 1), M is N + 1, atom_concat(Base, M, Atom).

succ(X, Y) :- var(X), !, must_be(nonneg, Y), Y > 0, X is Y - 1.
succ(X, Y) :- must_be(nonneg, X), Y is X + 1.

plus(X, Y, Z) :- ( var(X) -> X is Z - Y ; var(Y) -> Y is Z - X ; Z is X + Y ).

random(X) :- X is random_float.
random_between(Low, High, X) :- Low =< High, X is Low + random(High - Low + 1).
random_member(X, Xs) :- length(Xs, N), random_between(1, N, I), nth1(I, Xs, X).
random_permutation(Xs, Ys) :- map_list_to_pairs(random_key_, Xs, Pairs), keysort(Pairs, Shuffled), pairs_values(Shuffled, Ys).
random_key_(_, Key) :- random(Key).

subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before), General = Specific, term_variables(Before, After), Before == After ).

sub_term(X, X).
sub_term(X, Term) :- compound(Term), arg(_, Term, Arg), sub_term(X, Arg).

compound_name_arguments(Term, Name, Args) :- Term =.. [Name|Args], must_be(compound, Term).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), must_be(compound, Term).

string_code(I, Text, Code) :- succ(Before, I), sub_atom(Text, Before, 1, _, Char), char_code(Char, Code).
text_concat(X, Y, Z) :- ( ( string(X) ; string(Y) ; string(Z) ) -> string_concat(X, Y, Z) ; atom_concat(X, Y, Z) ).
read_term_from_atom(Atom, Term, _) :- term_to_atom(Term, Atom).
