function mpc = ieee14
% The IEEE 14-bus system, from MATPOWER's case14, with the branch ratings of
% pglib_opf_case14_ieee (IEEE PES Power Grid Library, v23.07).
% Both come from the University of Washington's Power Systems Test Case Archive.
% Copyright (c) 1999 Richard D. Christie, University of Washington.
% Licence: CC BY 4.0, https://creativecommons.org/licenses/by/4.0/
% Added for MCC Lab: the fields at the end of this file. See README.md in this folder.

mpc.version = '2';
mpc.baseMVA = 100;

%	bus	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1.06	0	0	1	1.06	0.94;
	2	2	21.7	12.7	0	0	1	1.045	-4.98	0	1	1.06	0.94;
	3	2	94.2	19	0	0	1	1.01	-12.72	0	1	1.06	0.94;
	4	1	47.8	-3.9	0	0	1	1.019	-10.33	0	1	1.06	0.94;
	5	1	7.6	1.6	0	0	1	1.02	-8.78	0	1	1.06	0.94;
	6	2	11.2	7.5	0	0	1	1.07	-14.22	0	1	1.06	0.94;
	7	1	0	0	0	0	1	1.062	-13.37	0	1	1.06	0.94;
	8	2	0	0	0	0	1	1.09	-13.36	0	1	1.06	0.94;
	9	1	29.5	16.6	0	19	1	1.056	-14.94	0	1	1.06	0.94;
	10	1	9	5.8	0	0	1	1.051	-15.1	0	1	1.06	0.94;
	11	1	3.5	1.8	0	0	1	1.057	-14.79	0	1	1.06	0.94;
	12	1	6.1	1.6	0	0	1	1.055	-15.07	0	1	1.06	0.94;
	13	1	13.5	5.8	0	0	1	1.05	-15.16	0	1	1.06	0.94;
	14	1	14.9	5	0	0	1	1.036	-16.04	0	1	1.06	0.94;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin	Pc1	Pc2	Qc1min	Qc1max	Qc2min	Qc2max	ramp_agc	ramp_10	ramp_30	ramp_q	apf
mpc.gen = [
	1	232.4	-16.9	10	0	1.06	100	1	332.4	0	0	0	0	0	0	0	0	0	0	0	0;
	2	40	42.4	50	-40	1.045	100	1	140	0	0	0	0	0	0	0	0	0	0	0	0;
	3	0	23.4	40	0	1.01	100	1	100	0	0	0	0	0	0	0	0	0	0	0	0;
	6	0	12.2	24	-6	1.07	100	1	100	0	0	0	0	0	0	0	0	0	0	0	0;
	8	0	17.4	24	-6	1.09	100	1	100	0	0	0	0	0	0	0	0	0	0	0	0;
];

%	from	to	r	x	b	rateA	rateB	rateC	ratio	shift	status	angmin	angmax
mpc.branch = [
	1	2	0.01938	0.05917	0.0528	472	472	472	0	0	1	-360	360;
	1	5	0.05403	0.22304	0.0492	128	128	128	0	0	1	-360	360;
	2	3	0.04699	0.19797	0.0438	145	145	145	0	0	1	-360	360;
	2	4	0.05811	0.17632	0.034	158	158	158	0	0	1	-360	360;
	2	5	0.05695	0.17388	0.0346	161	161	161	0	0	1	-360	360;
	3	4	0.06701	0.17103	0.0128	160	160	160	0	0	1	-360	360;
	4	5	0.01335	0.04211	0	664	664	664	0	0	1	-360	360;
	4	7	0	0.20912	0	141	141	141	0.978	0	1	-360	360;
	4	9	0	0.55618	0	53	53	53	0.969	0	1	-360	360;
	5	6	0	0.25202	0	117	117	117	0.932	0	1	-360	360;
	6	11	0.09498	0.1989	0	134	134	134	0	0	1	-360	360;
	6	12	0.12291	0.25581	0	104	104	104	0	0	1	-360	360;
	6	13	0.06615	0.13027	0	201	201	201	0	0	1	-360	360;
	7	8	0	0.17615	0	167	167	167	0	0	1	-360	360;
	7	9	0	0.11001	0	267	267	267	0	0	1	-360	360;
	9	10	0.03181	0.0845	0	325	325	325	0	0	1	-360	360;
	9	14	0.12711	0.27038	0	99	99	99	0	0	1	-360	360;
	10	11	0.08205	0.19207	0	141	141	141	0	0	1	-360	360;
	12	13	0.22092	0.19988	0	99	99	99	0	0	1	-360	360;
	13	14	0.17093	0.34802	0	76	76	76	0	0	1	-360	360;
];

%	model	startup	shutdown	n	values
mpc.gencost = [
	2	0	0	3	0.0430292599	20	0;
	2	0	0	3	0.25	20	0;
	2	0	0	3	0.01	40	0;
	2	0	0	3	0.01	40	0;
	2	0	0	3	0.01	40	0;
];

% The fields below are for MCC Lab. MATPOWER ignores them.
mpc.mcc_lab_format = 1;
mpc.title = 'IEEE14';
mpc.study.cost_rating_scale = 0.4;
mpc.study.shedding_load_scale = 3.3;
mpc.study.flow_limit = 'current';

%	branch_row	min	max
mpc.tap_control = [
	8	0.9	1.1;
	9	0.9	1.1;
	10	0.9	1.1;
];

%	bus	Bmin	Bmax
mpc.shunt_control = [
	9	0	19;
];

%	x	y
mpc.bus_xy = [
	1.105	1;
	1.261	0.687;
	1.389	0.406;
	1.056	0.369;
	0.79	0.766;
	0.336	0.698;
	1.123	0;
	1.5	0.074;
	0.809	0;
	0.683	0.307;
	0.316	0.376;
	0	0.548;
	0.049	0.198;
	0.476	0.055;
];
