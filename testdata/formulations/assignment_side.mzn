% A generalised assignment in which some jobs may not share an agent.
int: agents;
int: jobs;
array[1..agents, 1..jobs] of int: cost;
array[1..agents, 1..jobs] of int: weight;
array[1..agents] of int: capacity;
array[1..jobs] of var 1..agents: agent;
constraint forall(a in 1..agents)(sum(j in 1..jobs)(weight[a, j] * (agent[j] = a)) <= capacity[a]);
constraint forall(j in 2..jobs where j mod 4 = 0)(agent[j] != agent[j - 1]);
solve minimize sum(j in 1..jobs)(cost[agent[j], j]);
