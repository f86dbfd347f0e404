% Maps from ground keys to values, as AVL trees: t, or t(Key, Value, Height, Left, Right).
%
%   ?- list_to_assoc([a-1], A), put_assoc(b, A, 2, B), get_assoc(b, B, V).

empty_assoc(t).

get_assoc(Key, t(K, V, _, L, R), Value) :-
    ( Key == K -> Value = V ; Key @< K -> get_assoc(Key, L, Value) ; get_assoc(Key, R, Value) ).

put_assoc(Key, Old, Value, New) :- assoc_put_(Old, Key, Value, New).
assoc_put_(t, Key, Value, t(Key, Value, 1, t, t)).
assoc_put_(t(K, V, H, L, R), Key, Value, New) :-
    (   Key == K -> New = t(K, Value, H, L, R)
    ;   Key @< K -> assoc_put_(L, Key, Value, L1), assoc_balance_(K, V, L1, R, New)
    ;   assoc_put_(R, Key, Value, R1), assoc_balance_(K, V, L, R1, New)
    ).

assoc_balance_(K, V, L, R, New) :-
    assoc_lean_(L, R, Lean),
    (   Lean > 1
    ->  L = t(_, _, _, A, B), ( assoc_lean_(A, B, -1) -> assoc_left_(L, L1) ; L1 = L ),
        assoc_right_(t(K, V, _, L1, R), New)
    ;   Lean < -1
    ->  R = t(_, _, _, A, B), ( assoc_lean_(A, B, 1) -> assoc_right_(R, R1) ; R1 = R ),
        assoc_left_(t(K, V, _, L, R1), New)
    ;   assoc_node_(K, V, L, R, New)
    ).
assoc_left_(t(K, V, _, A, t(J, W, _, B, C)), New) :- assoc_node_(K, V, A, B, L), assoc_node_(J, W, L, C, New).
assoc_right_(t(K, V, _, t(J, W, _, A, B), C), New) :- assoc_node_(K, V, B, C, R), assoc_node_(J, W, A, R, New).
assoc_node_(K, V, L, R, t(K, V, H, L, R)) :- assoc_height_(L, X), assoc_height_(R, Y), H is max(X, Y) + 1.
assoc_lean_(L, R, Lean) :- assoc_height_(L, X), assoc_height_(R, Y), Lean is X - Y.
assoc_height_(t, 0).
assoc_height_(t(_, _, H, _, _), H).

list_to_assoc(Pairs, Assoc) :- foldl(assoc_add_, Pairs, t, Assoc).
assoc_add_(K-V, Old, New) :- assoc_put_(Old, K, V, New).

assoc_to_list(Assoc, Pairs) :- assoc_pairs_(Assoc, Pairs, []).
assoc_pairs_(t, Rest, Rest).
assoc_pairs_(t(K, V, _, L, R), Pairs, Rest) :- assoc_pairs_(L, Pairs, [K-V|More]), assoc_pairs_(R, More, Rest).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Assoc, Value) :- assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs).
