#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

// Almost every header needs points, so they are plain aggregates. Eigen is used only in the few source files
// that solve equations: in a header, it would make every file much slower to compile and lint.
namespace arcmend {

inline constexpr double pi = std::numbers::pi;

constexpr double radians(double angle_deg) { return angle_deg * pi / 180; }
constexpr double degrees(double angle) { return angle * 180 / pi; }
constexpr double square(double x) { return x * x; }

inline int round_to_int(double x) { return static_cast<int>(std::lround(x)); }

/// Rounds down, and clamps to ±1e9. Without SSE4, std::floor takes several times as long.
inline int floor_to_int(double x) {
  const double held = std::min(1e9, std::max(-1e9, x));
  const auto whole = static_cast<int>(held);
  return whole - (held < whole ? 1 : 0);
}
inline int ceil_to_int(double x) { return -floor_to_int(-x); }

struct Vec2 {
  double x = 0;
  double y = 0;
  bool operator==(const Vec2&) const = default;
};

constexpr Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
constexpr Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
constexpr Vec2 operator*(double s, Vec2 a) { return {s * a.x, s * a.y}; }
constexpr double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }

/// Rotates by 90° anticlockwise.
constexpr Vec2 turned_left(Vec2 a) { return {-a.y, a.x}; }

/// The unit vector at `angle` from the x axis.
inline Vec2 heading(double angle) { return {std::cos(angle), std::sin(angle)}; }

/// Which of `count` equal sectors a direction lies in, counted anticlockwise from -x.
inline std::size_t sector_of(Vec2 direction, std::size_t count) {
  const double turn = std::atan2(direction.y, direction.x) / (2 * pi) + 0.5;
  return static_cast<std::size_t>(turn * static_cast<double>(count)) % count;
}

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;
  constexpr Vec2 xy() const { return {x, y}; }
  bool operator==(const Vec3&) const = default;
};

constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator*(double s, Vec3 a) { return {s * a.x, s * a.y, s * a.z}; }
constexpr double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
constexpr Vec3 at_height(Vec2 place, double height) { return {place.x, place.y, height}; }

template <class T>
concept Vector = std::same_as<T, Vec2> || std::same_as<T, Vec3>;

template <Vector V>
double norm(V a) {
  return std::sqrt(dot(a, a));
}

template <Vector V>
double distance(V a, V b) {
  return norm(a - b);
}

/// Scales to length 1. The zero vector stays zero.
template <Vector V>
V unit(V a) {
  const double length = norm(a);
  return length > 0 ? (1 / length) * a : a;
}

/// Shortens a vector to `length` if it is longer.
template <Vector V>
V at_most(V a, double length) {
  return norm(a) > length ? length * unit(a) : a;
}

/// Linear interpolation: `a` at t = 0, and `b` at t = 1.
template <Vector V>
constexpr V mix(V a, V b, double t) {
  return a + t * (b - a);
}

}  // namespace arcmend
