// The most bytes of Uxn code that each part of the tree may take. The front end refuses a program that might
// not fit, so that every engine accepts the same programs, and finds its data at the same addresses.
#pragma once

#include <cstddef>

namespace burdiff::typed_bur::rom_budget {

/// Once: the jump at 0x100, the call of `main`, and the end of a vector.
inline constexpr std::size_t kStart = 32;
/// For a function that is not inlined: its return, its fuel, and the jump at a quote's address.
inline constexpr std::size_t kFunction = 1, kFuel = 3, kQuoteJump = 3;
inline constexpr std::size_t kInstruction = 1, kBreak = 3;
/// Address and Quote push a short.
inline constexpr std::size_t kPushByte = 2, kPushShort = 3;
/// Of one or two bytes, and of more.
inline constexpr std::size_t kSmallCopy = 1, kLargeCopy = 8;
inline constexpr std::size_t kWiden = 3, kPart = 1, kOffset = 4, kIndex = 12;
/// A call of an inlined function gets what that function's body gets.
inline constexpr std::size_t kCall = 3, kReturn = 3;
/// Besides their tests and bodies. A loop's includes its fuel.
inline constexpr std::size_t kArm = 9, kLoop = 12;

}  // namespace burdiff::typed_bur::rom_budget
