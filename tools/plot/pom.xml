<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.heteroclinic</groupId>
    <artifactId>heteroclinic-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>heteroclinic-plot</artifactId>
  <name>Heteroclinic plot</name>
  <description>Stability diagrams, networks and orbits as SVG, PDF and PNG figures.</description>

  <properties>
    <module.name>org.heteroclinic.plot</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.heteroclinic</groupId>
      <artifactId>heteroclinic-stability</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
      <version>3.0.8</version>
    </dependency>
    <dependency>
      <groupId>org.heteroclinic</groupId>
      <artifactId>heteroclinic-formats</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
