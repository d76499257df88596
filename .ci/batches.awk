# Deals lines of SOURCE:KEY into batches, one to a line. A batch holds sources of one folder whose private names differ.
function read_private_names(file,    line, is_private) {
  split("", names)
  while ((getline line <file) > 0) {
    if (line == "namespace {") is_private = 1
    else if (line == "}  // namespace") is_private = 0
    else if (is_private && line ~ /^[A-Za-z]/ && line !~ /^(TEST|template|using [a-z]+::)/ &&
             match(line, /[A-Za-z_0-9]+( = |\(|\{| \{| : |;)/)) {
      line = substr(line, RSTART, RLENGTH)
      sub(/[^A-Za-z_0-9].*/, "", line)
      names[line]
    }
  }
  close(file)
}

function fits(batch, folder,    name) {
  # These two folders hold programs, each with its own main().
  if (folders[batch] != folder || folder == "app" || folder == "tests/window" || sizes[batch] == 12) return 0
  for (name in names) if ((batch, name) in taken) return 0
  return 1
}

{
  file = $0; sub(/:.*/, "", file)
  folder = file; sub(/\/[^\/]*$/, "", folder)
  read_private_names(file)
  for (batch = 1; batch <= count && !fits(batch, folder); ++batch) {}
  if (batch > count) folders[++count] = folder
  for (name in names) taken[batch, name]
  batches[batch] = batches[batch] (sizes[batch]++ ? " " : "") $0
}

END { for (batch = 1; batch <= count; ++batch) print batches[batch] }
