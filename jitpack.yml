# JitPack's own Maven is older than the compiler plugin allows.
jdk:
  - openjdk17
before_install:
  - sdk install maven 3.9.9
  - sdk use maven 3.9.9
install:
  - mvn install --batch-mode -Dquick -Dmaven.test.skip -pl tools/formats,tools/plot,tools/symbolic -am
