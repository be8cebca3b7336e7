function alpha = redo_iteration(path)
% Redo one iteration of PD, PC or MCC from its file, and compare with MCC Lab's step lengths.
%   In a shell:           mcc-lab export nordic32 --iteration 4 -o iteration.mat
%   In MATLAB or Octave:  redo_iteration('iteration.mat');
f = load(path);
if strcmp(f.method, 'hybrid')
    error('This script follows the paper''s methods: PD, PC and MCC. The hybrid has more rules.');
end
H = f.H; S = f.is_s; P = f.is_pi;  % The rows S of H are the equations of the products s*pi.
s = f.y(S); p = f.y(P); tau = f.fraction_to_boundary; steady = strcmp(f.reading, 'steady');

% The longest primal and dual steps that keep s and pi positive.
lengths = @(dy) tau ./ [max([tau; -dy(S) ./ s]), max([tau; -dy(P) ./ p])];
if f.common_step, lengths = @(dy) min(lengths(dy)) * [1, 1]; end
products = @(dy, alpha) (s + alpha(1) * dy(S)) .* (p + alpha(2) * dy(P));
% Section 3.2.1: the more a step closes the gap, the smaller mu is.
gap = @(dy) sum(products(dy, lengths(dy)));
barrier = @(dy) max(min((gap(dy) / (s' * p))^2, 0.2) * gap(dy) / numel(s), f.mu_floor);
% The same H. The right-hand side is zero but for the products.
correction = @(change) H \ [change; zeros(numel(S) - numel(s), 1)];

dy = H \ f.rhs(:, 1);  % The predictor, or PD's only direction.
mu = barrier(dy);
if strcmp(f.method, 'pc'), dy = dy + correction(mu - dy(S) .* dy(P)); end
for k = 1:f.K  % Section 3.2.2. K is 0 for PD and PC.
    alpha = lengths(dy);
    delta = f.delta;
    if f.adaptive_delta, delta = min(max((1 - min(alpha)) / f.K, 0.1), 0.2); end
    trial = products(dy, min(alpha + delta, 1));
    new = dy + correction(min(max(trial, f.beta_min * mu), f.beta_max * mu) - trial);
    gain = min(lengths(new)) - min(alpha);
    if strcmp(f.reading, 'either'), gain = max(lengths(new) - alpha); end
    if k == 1 || gain >= f.epsilon * steady, dy = new; end
    if gain < f.epsilon || min(lengths(dy)) == 1, break; end
    if ~steady, mu = barrier(dy); end
end

alpha = lengths(dy);
fprintf('This script: primal step %.10f, dual step %.10f\n', alpha);
fprintf('MCC Lab:     primal step %.10f, dual step %.10f\n', f.alpha_taken);
end
