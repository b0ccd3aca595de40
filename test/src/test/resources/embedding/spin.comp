#version 450
layout(local_size_x = 1) in;
layout(set = 0, binding = 0) readonly buffer Start { int value; } start;
layout(set = 0, binding = 1) buffer Flag { int value; } flag;

void main() {
    flag.value = start.value;
    while (flag.value >= 0) flag.value ^= 1;
}
