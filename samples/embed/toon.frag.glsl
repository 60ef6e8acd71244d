#version 330 core

in vec3 vNormal;
in vec3 vColor;

out vec4 fragment;

void main() {
  float sun = dot(normalize(vNormal), normalize(vec3(0.5, 0.7, 0.6)));
  float light = 0.4 + 0.4 * step(0.1, sun) + 0.3 * step(0.65, sun);
  fragment = vec4(pow(light * vColor, vec3(1 / 2.2)), 1);
}
