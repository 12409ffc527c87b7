// It is true, but no solver proves it, so every limit is reached.
procedure Cubes(x: int, y: int, z: int)
  requires x > 0 && y > 0 && z > 0;
{
  assert x * x * x + y * y * y != z * z * z;
}
