function mpc = five_bus
% An invented network, small enough to label every complementarity product.
% The cheapest generator is at bus 1, and the rating of the line from there to bus 4 holds it back.
% Part of MCC Lab, under its MIT licence.

mpc.version = '2';
mpc.baseMVA = 100;

%	bus	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	220	1	1.05	0.95;
	2	2	40	10	0	0	1	1	0	220	1	1.05	0.95;
	3	2	60	20	0	0	1	1	0	220	1	1.05	0.95;
	4	1	130	45	0	0	1	1	0	220	1	1.05	0.95;
	5	1	90	35	0	20	1	1	0	110	1	1.05	0.95;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin	Pc1	Pc2	Qc1min	Qc1max	Qc2min	Qc2max	ramp_agc	ramp_10	ramp_30	ramp_q	apf
mpc.gen = [
	1	155	0	120	-60	1.04	100	1	300	20	0	0	0	0	0	0	0	0	0	0	0;
	2	110	0	60	-40	1.03	100	1	150	10	0	0	0	0	0	0	0	0	0	0	0;
	3	60	0	70	-40	1.02	100	1	120	10	0	0	0	0	0	0	0	0	0	0	0;
];

%	from	to	r	x	b	rateA	rateB	rateC	ratio	shift	status	angmin	angmax
mpc.branch = [
	1	2	0.015	0.08	0.04	0	0	0	0	0	1	-360	360;
	1	4	0.02	0.1	0.05	120	0	0	0	0	1	-360	360;
	2	3	0.02	0.1	0.04	0	0	0	0	0	1	-360	360;
	2	4	0.03	0.15	0.04	0	0	0	0	0	1	-360	360;
	3	4	0.025	0.12	0.03	0	0	0	0	0	1	-360	360;
	4	5	0.004	0.12	0	130	0	0	1	0	1	-360	360;
];

%	model	startup	shutdown	n	values
mpc.gencost = [
	2	0	0	3	0.015	14	100;
	2	0	0	3	0.04	20	80;
	2	0	0	3	0.06	28	60;
];

mpc.bus_name = {
	'Dam';
	'Mill';
	'Harbour';
	'City';
	'Suburb';
};

% The fields below are for MCC Lab. MATPOWER ignores them.
mpc.mcc_lab_format = 1;
mpc.title = 'Five-bus';
mpc.study.cost_rating_scale = 1;
mpc.study.shedding_load_scale = 1.95;
mpc.study.flow_limit = 'current';

%	branch_row	min	max
mpc.tap_control = [
	6	0.9	1.1;
];

%	bus	Bmin	Bmax
mpc.shunt_control = [
	5	0	20;
];

%	x	y
mpc.bus_xy = [
	0	1;
	0.094	0.359;
	0.726	0;
	0.851	0.674;
	1.5	1;
];
