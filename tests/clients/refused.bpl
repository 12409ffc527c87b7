// No solver has this operator, so the obligation is refused.
function {:builtin "absent"} Absent(x: int): bool;

procedure Refused(x: int)
{
  assert Absent(x);
}
