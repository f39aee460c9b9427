% Writes the files in this folder whose names start with "octave". Run it here, with Octave.
M = [1 0 3; 0 5 100];
for name = {'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64'}
  all.(name{1}) = cast(M, name{1});
end
all.float32 = single(M);
all.float64 = M;
all.sparse = sparse(M);
all.logical = M > 0;
all.sparse_logical = sparse(M > 0);
all.sys = struct('A', M, 'note', "µ\n# name: fake\n# type: scalar\n7\n", 'inner', struct('B', M));
all.tenth = 0.1;
all.single_tenth = single(0.1);
all.long = -int64(2)^53 - 1;
all.complex = M*1i;
all.nan = [1 NaN];
all.cell = {M, 'text'};
all.cube = zeros(2, 2, 2);
all.text = ['ab'; 'cd'];
all.structs = struct('a', {1, 2});
all.identity = eye(2);
all.diagonal = diag([2 3], 2, 3);
all.columns_moved = eye(3)(:, [3 1 2]);
all.rows_moved = eye(3)([3 1 2], :);
all.range = 5:-2:0;
all.tenths = 0:0.1:0.3;
all.flag = true;
all.shared = 2;
save('-v7', 'octave-v7.mat', '-struct', 'all');

captured = 3;
all.handle = @(x) x + captured;
all = rmfield(all, 'shared');
global shared;
shared = 2;
save_header_format_string('# Created by Octave');
save('octave-text.mat', '-struct', 'all');
save('-append', 'octave-text.mat', 'shared');
save('-ascii', 'octave-ascii.mat', 'M');
save('-binary', 'octave-binary.mat', 'M');
