% Vehicles with a 0/1 variable for each arc, and one depot that they all leave.
int: n;
int: vehicles;
int: capacity;
array[1..n + 1] of int: x;
array[1..n + 1] of int: y;
array[1..n + 1] of int: demand;
set of int: PLACE = 1..n + 1;
set of int: CUSTOMER = 2..n + 1;
array[PLACE, PLACE] of var 0..1: goes;
array[CUSTOMER] of var 0..capacity: load;
constraint forall(i in PLACE)(goes[i, i] = 0);
constraint forall(i in CUSTOMER)(sum(goes[i, ..]) = 1 /\ sum(goes[.., i]) = 1 /\ load[i] >= demand[i]);
constraint sum(goes[1, ..]) <= vehicles;
constraint forall(i, j in CUSTOMER where i != j)(goes[i, j] = 1 -> load[j] >= load[i] + demand[j]);
solve minimize sum(i, j in PLACE)(round(sqrt(pow(x[i] - x[j], 2) + pow(y[i] - y[j], 2))) * goes[i, j]);
