<sprite>
  <imageset name="base" src="slime.png" width="16" height="16"/>
  <action name="stand" imageset="base">
    <animation direction="down">
      <label name="rest"/>
      <frame index="0" delay="50"/>
      <goto label="rset" rand="90"/>
      <frame index="1" delay="50"/>
    </animation>
  </action>
</sprite>
